package settings

import (
	"maps"
	"path"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/txn"
)

// tagsOf returns the pool with this ARN, and a copy of its tags.
func tagsOf(t *txn.Tx, arn string) (*directory.Pool, map[string]string, error) {
	p := t.FindPool(path.Base(arn))
	if p == nil || p.ARN != arn {
		return nil, nil, txn.ErrNoPool(path.Base(arn))
	}
	tags := map[string]string{}
	maps.Copy(tags, p.UserPoolTags)
	return p, tags, nil
}

func retag(t *txn.Tx, arn string, change func(tags map[string]string)) (api.Empty, error) {
	p, tags, err := tagsOf(t, arn)
	if err != nil {
		return txn.Done, err
	}
	change(tags)
	if err := directory.CheckTags(tags); err != nil {
		return txn.Done, err
	}
	p.UserPoolTags = tags
	t.SavePool(p)
	return txn.Done, nil
}

func tagResource(t *txn.Tx, in *api.TagResourceInput) (api.Empty, error) {
	return retag(t, in.ResourceARN, func(tags map[string]string) { maps.Copy(tags, in.Tags) })
}

func untagResource(t *txn.Tx, in *api.UntagResourceInput) (api.Empty, error) {
	return retag(t, in.ResourceARN, func(tags map[string]string) {
		for _, key := range in.TagKeys {
			delete(tags, key)
		}
	})
}

func listTagsForResource(t *txn.Tx, in *api.ResourceRef) (*api.ListTagsForResourceOutput, error) {
	_, tags, err := tagsOf(t, in.ResourceARN)
	return &api.ListTagsForResourceOutput{Tags: tags}, err
}
